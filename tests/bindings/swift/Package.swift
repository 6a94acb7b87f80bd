// swift-tools-version:6.0
import PackageDescription

let package = Package(
    name: "app",
    platforms: [.macOS(.v13)],
    dependencies: [.package(url: "file:///path/to/revca", branch: "main")],
    targets: [.executableTarget(name: "app", dependencies: [.product(name: "Revca", package: "revca")])]
)
