//! The instruction sets that a search can run on.

use core::fmt;
use core::hash::{Hash, Hasher};

use fearless_simd::Level;

/// An instruction set that this CPU has. Only detection can make one.
///
/// The back end changes a search's speed, never its answer.
///
/// ```
/// use parikh::{Backend, Finder};
///
/// for backend in Backend::available() {
///     assert_eq!(Finder::with_backend("bac", backend).count(b"abcabdcb"), 3);
/// }
/// ```
#[derive(Clone, Copy)]
pub struct Backend(pub(crate) Isa);

/// Each token proves that the CPU has its instructions.
#[derive(Clone, Copy)]
pub(crate) enum Isa {
    Scalar,
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Neon(fearless_simd::Neon),
}

impl Backend {
    /// The name of every back end, whether or not this CPU has it. The list may grow.
    ///
    /// ```
    /// use parikh::Backend;
    ///
    /// assert!(Backend::NAMES.contains(&Backend::best().name()));
    /// ```
    pub const NAMES: &'static [&'static str] = &["scalar", "avx2", "avx512", "neon"];

    /// The fastest back end that this CPU has.
    ///
    /// Without the `std` feature nothing is detected at run time, and this is the fastest that
    /// the compiler's target features promise.
    ///
    /// ```
    /// use parikh::Backend;
    ///
    /// assert_eq!(Some(Backend::best()), Backend::available().last());
    /// ```
    pub fn best() -> Self {
        Self::available().fold(Self::scalar(), |_, faster| faster)
    }

    /// The portable back end, which every CPU has.
    ///
    /// ```
    /// assert_eq!(parikh::Backend::scalar().name(), "scalar");
    /// ```
    pub const fn scalar() -> Self {
        Self(Isa::Scalar)
    }

    /// The back ends that this CPU has, slowest first.
    ///
    /// ```
    /// use parikh::Backend;
    ///
    /// assert_eq!(Backend::available().next(), Some(Backend::scalar()));
    /// ```
    pub fn available() -> impl Iterator<Item = Self> {
        #[allow(unused_variables, reason = "some targets have no vector back end")]
        let level = Level::try_detect().unwrap_or(Level::baseline());
        let detected = [
            Some(Isa::Scalar),
            #[cfg(target_arch = "x86_64")]
            level.as_avx2().map(Isa::Avx2),
            #[cfg(target_arch = "x86_64")]
            level.as_avx512().map(Isa::Avx512),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            level.as_neon().map(Isa::Neon),
        ];
        detected.into_iter().flatten().map(Self)
    }

    /// The back end of this name, if this CPU has it.
    ///
    /// ```
    /// use parikh::Backend;
    ///
    /// assert_eq!(Backend::from_name("scalar"), Some(Backend::scalar()));
    /// assert_eq!(Backend::from_name("abacus"), None);
    /// ```
    pub fn from_name(name: &str) -> Option<Self> {
        Self::available().find(|backend| backend.name() == name)
    }

    /// One of [`NAMES`](Self::NAMES).
    ///
    /// ```
    /// let backend = parikh::Backend::best();
    /// assert_eq!(backend.name(), backend.to_string());
    /// ```
    pub fn name(self) -> &'static str {
        match self.0 {
            Isa::Scalar => "scalar",
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512(_) => "avx512",
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Isa::Neon(_) => "neon",
        }
    }

    /// Runs `work` with this instruction set enabled. Only what is inlined into it gains.
    #[inline(always)]
    pub(crate) fn run<R>(self, work: impl FnOnce() -> R) -> R {
        match self.0 {
            Isa::Scalar => work(),
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2(simd) => fearless_simd::Simd::vectorize(simd, work),
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512(simd) => fearless_simd::Simd::vectorize(simd, work),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Isa::Neon(simd) => fearless_simd::Simd::vectorize(simd, work),
        }
    }
}

/// Evaluates `$body`, an `Option`, with the back end's instructions enabled and `$simd` bound to
/// its token. On the scalar back end it gives `None`.
macro_rules! with_vectors {
    ($backend:expr, |$simd:ident| $body:expr) => {
        match $backend.0 {
            $crate::backend::Isa::Scalar => None,
            #[cfg(target_arch = "x86_64")]
            $crate::backend::Isa::Avx2($simd) => $crate::backend::with_vectors!(@ $simd, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::backend::Isa::Avx512($simd) => $crate::backend::with_vectors!(@ $simd, $body),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            $crate::backend::Isa::Neon($simd) => $crate::backend::with_vectors!(@ $simd, $body),
        }
    };
    (@ $simd:ident, $body:expr) => {
        fearless_simd::Simd::vectorize($simd, #[inline(always)] || $body)
    };
}
pub(crate) use with_vectors;

impl Default for Backend {
    fn default() -> Self {
        Self::best()
    }
}

impl PartialEq for Backend {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Backend {}

impl Hash for Backend {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl fmt::Debug for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Backend").field(&self.name()).finish()
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
