#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| revca_fuzz::harness::tables(data));
