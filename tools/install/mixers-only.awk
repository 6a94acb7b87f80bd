# Cuts include/revca.h down to what the mixers' archive has. A record is a comment with its declaration.
BEGIN {
    RS = ""
    ORS = "\n\n"
    constants = "VERSION|OK|ERR_(ARGUMENT|LIMIT|IRREVERSIBLE|NOT_FOUND|BUFFER)|BOUNDARY_(NULL|PERIODIC)"
    constants = constants "|MAX_STEP_CELLS|MIN_SEED_BYTES|MAX_MIXER_[A-Z]*|MIXER_[A-Z_]*"
    print "/*\n * revca's mixers: keyed linear layers in the caller's memory. SPDX-License-Identifier: MIT.\n *\n" \
        " * A MIXER IS NOT A CIPHER. Known input and output give it away.\n" \
        " * This is a part of the whole library's revca.h, which defines rules and rows.\n */"
}
{ code = $0; sub(/^.*\*\/\n/, "", code) }
NR > 1 && ($0 ~ /__cplusplus|REVCA_H|#include/ || $0 ~ "#define REVCA_(" constants ")[ (]" ||
           code ~ /revca_mixer|^typedef .* revca_(status|boundary);/)
