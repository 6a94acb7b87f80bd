// A build of the shared library, loaded at run time, so that one process can hold several.
#pragma once

#include <revca.h>

#include <string>

#define EACH_FUNCTION(X)                                                                          \
    X(backend) X(status_name) X(is_reversible) X(period) X(scan)                                  \
    X(nat_free) X(nat_from_bytes) X(nat_from_u64) X(nat_to_bytes)                                 \
    X(rule_derive) X(rule_factors) X(rule_free) X(rule_from_bits) X(rule_is_irreducible)          \
    X(rule_iter_free) X(rule_iter_next) X(rule_left) X(rule_parse) X(rule_right) X(rule_to_bits)  \
    X(rule_x_power)                                                                               \
    X(forward_new) X(inverse_new) X(step_apply) X(step_block_size) X(step_free) X(step_routine)   \
    X(layer_branch_number) X(layer_cells) X(layer_cycles) X(layer_fixed_rows) X(layer_free)       \
    X(layer_from_rule) X(layer_full_diffusion) X(layer_inverse) X(layer_kernel)                   \
    X(layer_minimal_polynomial) X(layer_parse) X(layer_power) X(layer_solve) X(layer_step)        \
    X(layer_from_matrix) X(layer_then) X(layer_to_matrix)

#define EACH_NEW_FUNCTION(X)                                                                      \
    X(mixer_derive_mds) X(mixer_derive_rule) X(mixer_forward) X(mixer_from_rule) X(mixer_inverse) \
    X(layer_invariant_factors) X(rule_from_sequence)

// The functions of revca.h that the rows call, without their prefix. Release 1.1.0 has all but the
// new ones, which are then null.
struct Build {
    std::string path;
#define DECLARE(name) decltype(&revca_##name) name = nullptr;
    EACH_FUNCTION(DECLARE)
    EACH_NEW_FUNCTION(DECLARE)
#undef DECLARE
};

// Calls nothing in the library.
Build load(const std::string &path);

// The library picks a back end itself if it cannot run the one that is named.
Build load_preferring(const std::string &path, const std::string &backend);

// Throws in that case.
Build load_exactly(const std::string &path, const std::string &backend);

// The build that the rows call. A handle must be used and freed under the build that made it.
inline const Build *revca = nullptr;

class UsingBuild {
  public:
    explicit UsingBuild(const Build &build) : previous_(revca) { revca = &build; }
    UsingBuild(const UsingBuild &) = delete;
    ~UsingBuild() { revca = previous_; }

  private:
    const Build *previous_;
};
