//! Layers from layers: composition, powers and the inverse.

use revca_base::error::{Result, refuse};
use revca_base::monitor::Monitor;
use revca_core::{Depth, scrubbed};

use super::map::Layer;

impl Layer {
    pub fn then(&self, second: &Self) -> Result<Self> {
        if self.cells() != second.cells() {
            refuse!(
                Argument,
                "the first layer has {} cells and the second {}; make both on as many",
                self.cells(),
                second.cells()
            );
        }
        let product = scrubbed(Depth::Deep, || {
            self.matrix().times(second.matrix(), &mut Monitor::idle())
        })?;
        Ok(Self::new(product, self.secrecy().max(second.secrecy())))
    }

    /// For a public exponent, lowest word first.
    #[inline]
    pub fn power(&self, exponent: &[u64], monitor: &mut Monitor) -> Result<Self> {
        let power = scrubbed(Depth::Deep, || self.matrix().power(exponent, monitor))?;
        Ok(Self::new(power, self.secrecy()))
    }

    pub fn inverse(&self) -> Result<Self> {
        scrubbed(Depth::Deep, || {
            let Some(inverse) = self.matrix().inverse(&mut Monitor::idle())?.make_public() else {
                refuse!(
                    Irreversible,
                    "the layer has no inverse, since some row other than 0 becomes 0; ask for its \
                     kernel, or solve for one image at a time"
                );
            };
            Ok(Self::new(inverse, self.secrecy()))
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        let copy = scrubbed(Depth::Deep, || self.matrix().try_clone())?;
        Ok(Self::new(copy, self.secrecy()))
    }
}
