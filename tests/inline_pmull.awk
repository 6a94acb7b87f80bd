# Reads the disassembly of the aarch64 library. An intrinsic or a vector method that was not inlined
# shows as a function of its own, and then the loops call it for each multiply.
/^[0-9a-f]+ <.*>:$/ {
    function_name = $0
    if (/core_arch::(aarch64|arm_shared)|revca_core::pmull::pmull2?>|revca_core::pmull::Neon as /) {
        print "not inlined: " $0
        failed = 1
    }
}
$3 ~ /^pmull2?$/ {
    multiplies++
    functions += function_name != counted
    counted = function_name
}
END {
    print multiplies + 0 " inline pmull instructions in " functions + 0 " functions"
    exit failed || !multiplies
}
