#!/bin/sh
# new-user.sh go|swift: builds that language's example in an empty folder, the way the manual
# says, against the installed library that pkg-config and the loader find.
set -eu
checkout=$(cd "$(dirname "$0")/../.." && pwd)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
mkdir "$folder/app"
cd "$folder/app"

try_go() {
    go mod init app
    go mod edit -require revca@v0.0.0 -replace "revca=$checkout/bindings/go"
    cp "$checkout/bindings/go/example/main.go" .
    go run . >output
    go build -ldflags '-linkmode external -extldflags -static' -o static 2>warnings || { cat warnings; exit 1; }
    env -u LD_LIBRARY_PATH ./static | cmp - output
}

try_swift() {
    # A repository of its own, since the checkout may have uncommitted changes, or no git at all.
    origin=$folder/revca
    git init --quiet --initial-branch=main "$origin"
    cp -R "$checkout/Package.swift" "$checkout/bindings" "$origin"
    git -C "$origin" add .
    git -C "$origin" -c user.name=test -c user.email= -c commit.gpgsign=false commit --quiet --message=snapshot

    sed "s|/path/to/revca|$origin|" "$checkout/tests/bindings/swift/Package.swift" >Package.swift
    mkdir Sources
    cp "$checkout/bindings/swift/Example/main.swift" Sources
    swift run --configuration release >output
}

"try_$1"

# The stepped row is (f * c >> 2) mod x^48, for f = x^4+x^3+1 and the row c = "revca!".
tr -d , <output >actual
diff - actual <<END
period: 15
stepped: [112 198 232 19 31 207]
undone: revca!
END
echo "$1: a new project computed a period and undid a step"
