//! Part of each suite that runs once per back end, so that none runs on another unnoticed.

#[test]
fn the_back_end_is_the_one_asked_for() {
    match std::env::var("REVCA_BACKEND") {
        Ok(asked) => assert_eq!(crate::backend(), asked, "does this CPU have it?"),
        Err(_) => {
            assert!(
                [
                    "portable",
                    "pclmul",
                    "avx2-pclmul",
                    "avx2",
                    "avx2-gfni",
                    "avx512",
                    "pmull"
                ]
                .contains(&crate::backend())
            )
        }
    }
}
