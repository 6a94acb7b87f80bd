#!/bin/sh
# x86-64 Windows, built with MinGW and run under Wine.
. tests/platforms/common.sh
triple=x86_64-pc-windows-gnu compiler=x86_64-w64-mingw32-gcc
use_rust_for $triple

install_for $triple
$llvm/llvm-readobj --coff-exports "$prefix/bin/revca.dll" | awk '$1 == "Name:" { print $2 }' | are_the_headers_names
! $llvm/llvm-readobj --coff-imports "$prefix/bin/revca.dll" | grep 'Name: lib' || fail "the DLL needs MinGW's"

# The overrides keep Wine from offering downloads. Its server outlives the last program by 3 seconds.
export WINEPREFIX="$work/wine" WINEPATH="$prefix/bin;$work" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
before_exit() { wineserver --kill || true; wineserver --wait; }
mkdir "$WINEPREFIX"
wineserver --persistent
wine wineboot --init
$compiler $strict -shared tests/platforms/process_prng.c -o "$work/bcryptprimitives.dll"

for test in vectors misuse layer_misuse input_misuse routines; do
    $compiler $strict -O1 "tests/c/$test.c" $(flags) -o "$work/$test.exe"
    passes "${BACKENDS%% *}" wine "$work/$test.exe"
done
$compiler $strict tests/c/vectors.c $(flags --static) -static -o "$work/static.exe"
! $llvm/llvm-readobj --coff-imports "$work/static.exe" | grep revca.dll || fail 'the static program loads the DLL'
# The DLL has run on the first.
for backend in ${BACKENDS#* }; do
    passes "$backend" env REVCA_BACKEND="$backend" wine "$work/static.exe"
done
report "Windows: the vectors pass on $BACKENDS, and so do the misuse tests"

# Clang in MSVC's mode stands in for MSVC. Its own headers serve, since revca.h needs no C library.
$compiler $strict -include windows.h -fsyntax-only -x c "$prefix/include/revca.h"
for language in /TC /TP; do
    $llvm/clang-cl --target=x86_64-pc-windows-msvc /clang:-ffreestanding /W4 /WX /GS- /Zl /c $language \
        /I"$prefix/include" /Fo"$work/msvc.obj" -- tests/platforms/msvc.c
    $llvm/lld-link /lib /machine:x64 /def:"$prefix/lib/revca.def" /out:"$work/revca.lib"
    for library in "$prefix/lib/librevca.dll.a" "$work/revca.lib"; do
        $llvm/lld-link /entry:start /subsystem:console /out:"$work/msvc.exe" "$work/msvc.obj" "$library" \
            "$($compiler -print-file-name=libkernel32.a)"
        status=0 && wine "$work/msvc.exe" || status=$?
        [ $status = 15 ] || fail "the program in MSVC's mode ended with $status"
    done
done
report "Windows: a program in MSVC's mode calls the DLL"

set -- 'CMAKE_SYSTEM_NAME Windows' "CMAKE_C_COMPILER $compiler"
cmake_project installed "$@"
steps wine "$project/build/app.exe"
steps wine "$project/build/app_static.exe"
uninstalls
cmake_project fetched "$@"
cmake --install "$project/build" --prefix "$prefix"
steps wine "$prefix/bin/app_revca.exe"
report "Windows: CMake finds the package, and fetches and installs the DLL"
