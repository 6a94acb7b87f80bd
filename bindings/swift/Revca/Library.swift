internal import CRevca

/// Facts about the loaded librevca. Its header, revca.h, gives the conventions, the limits, and
/// which calls take constant time.
public enum Library {
    /// Such as "1.2.0".
    public static var version: String { String(cString: revca_version()) }

    /// The back end in use: "portable", "pclmul", "avx2-pclmul", "avx2", "avx2-gfni", "avx512" or "pmull".
    public static var backend: String { String(cString: revca_backend()) }
}
