//! Room for deep recursion. A thread of the program starts with all the stack that it can need. A browser gives the
//! module enough for under 200 calls of a user's function, and a fresh stack on request.

/// Runs `work`, which is `depth` levels down in a recursion.
#[cfg(not(target_family = "wasm"))]
#[inline(always)]
pub fn at_depth<T>(_depth: usize, work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_family = "wasm")]
pub use browser::at_depth;

/// The host must carry a closure from one stack to the next, which only a raw pointer can do.
#[cfg(target_family = "wasm")]
#[allow(unsafe_code)]
mod browser {
    const LEVELS_ON_A_STACK: usize = 100;

    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        /// Calls `resume` with this once, on a fresh stack if the browser has one, and returns when that has.
        fn on_fresh_stack(work: *mut ());
    }

    #[unsafe(no_mangle)]
    unsafe extern "C" fn resume(work: *mut ()) {
        // SAFETY: it points into the frame of `at_depth`, which waits for this.
        unsafe { (*work.cast::<&mut dyn FnMut()>())() }
    }

    pub fn at_depth<T>(depth: usize, work: impl FnOnce() -> T) -> T {
        if !depth.is_multiple_of(LEVELS_ON_A_STACK) {
            return work();
        }
        let (mut work, mut result) = (Some(work), None);
        let mut once: &mut dyn FnMut() = &mut || result = work.take().map(|work| work());
        // SAFETY: the host hands the pointer to `resume`, and does not keep it.
        unsafe { on_fresh_stack((&raw mut once).cast()) };
        result.expect("the host has run it")
    }
}
