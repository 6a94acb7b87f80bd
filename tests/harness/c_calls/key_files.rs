//! Key files, out and in. `KeyFile::parse`, which has its own target, judges other text.

use revca::KeyFile;

use super::Machine;
use super::abi::*;
use super::values::parsed;
use crate::common::derivation::key_file;
use crate::common::plain::Plain;
use crate::common::plain_layer::ALL_BOUNDARIES;

impl Machine<'_> {
    pub fn key_file(&mut self) {
        let (rule, plain) = self.rule();
        let caller = &mut self.caller;
        let ((code, boundary), cells) = (caller.any_boundary(), caller.input.cell_count());
        let text = key_file(&plain, boundary, cells);
        let call = |buf, cap, len, e| c!(revca_key_to_string(rule, code, cells, buf, cap, len, e));
        caller.sized((text.as_bytes(), b"\0"), call);

        let (mut text, expected) = parsed(caller, text, |text| KeyFile::parse(text));
        let (text, mut code, mut cells) = (caller.pointer(text.as_mut_ptr()), 9, 9);
        let (to_code, to_cells) = (
            caller.pointer(&raw mut code),
            caller.pointer(&raw mut cells),
        );
        let Some(handle) =
            caller.create(|out, e| c!(revca_key_parse(text, out, to_code, to_cells, e)))
        else {
            return assert_eq!((code, cells), (9, 9));
        };
        let (key, read) = (expected.unwrap(), self.keep_rule(handle));
        assert_eq!(
            (read, ALL_BOUNDARIES[code as usize], cells),
            (Plain::of(&key.rule), key.boundary, key.cells)
        );
    }
}
