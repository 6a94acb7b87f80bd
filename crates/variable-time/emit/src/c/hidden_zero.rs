//! A 0 that the compiler cannot see. Given `0 - cell` as a mask, it knows that there are two cases,
//! and clang then branches on the cell. Given `zero - cell` it does not.

use crate::program::Program;
use crate::stage::Stage;
use crate::term::Motion;

/// The function that the routine `name` calls, and its statement that declares `zero`. Both are
/// empty if no cell becomes a mask.
pub fn helper_and_statement(program: &Program, name: &str, c_type: &str) -> (String, String) {
    let mut terms = program.stages().iter().flat_map(Stage::terms);
    if !terms.any(|term| matches!(term.motion, Motion::Spread(_))) {
        return Default::default();
    }
    let helper = format!(
        "/* Hidden from the optimiser, which would turn the mask 0 - cell into a branch. */\n\
         static inline {c_type} {name}_zero(void) {{\n    \
             volatile {c_type} x = 0;\n    \
             return x;\n\
         }}\n\n"
    );
    (
        helper,
        format!("    const {c_type} zero = {name}_zero();\n"),
    )
}
