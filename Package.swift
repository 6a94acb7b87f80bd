// swift-tools-version:6.0
// SwiftPM looks for this file at the root of a repository; the sources are in bindings/swift.
import PackageDescription

let package = Package(
    name: "revca",
    platforms: [.macOS(.v13), .iOS(.v16)],
    products: [.library(name: "Revca", targets: ["Revca"])],
    targets: [
        .systemLibrary(name: "CRevca", path: "bindings/swift/CRevca", pkgConfig: "revca"),
        .target(name: "Revca", dependencies: ["CRevca"], path: "bindings/swift/Revca"),
        .executableTarget(name: "RevcaExample", dependencies: ["Revca"], path: "bindings/swift/Example"),
        .testTarget(name: "RevcaTests", dependencies: ["Revca"], path: "bindings/swift/Tests"),
    ]
)
