#include "build.hpp"

#include "process.hpp"

#include <dlfcn.h>

#include <cstdlib>
#include <filesystem>
#include <stdexcept>

namespace {

void *checked(void *found) {
    if (!found) throw std::runtime_error(dlerror());
    return found;
}

} // namespace

Build load(const std::string &path) {
    void *const library = checked(dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL));
    Build build{path};
#define FIND(name) build.name = reinterpret_cast<decltype(build.name)>(checked(dlsym(library, "revca_" #name)));
    EACH_FUNCTION(FIND)
#define FIND_IF_THERE(name) build.name = reinterpret_cast<decltype(build.name)>(dlsym(library, "revca_" #name));
    EACH_NEW_FUNCTION(FIND_IF_THERE)
    return build;
}

// A loaded file reads REVCA_BACKEND once, so each back end gets a copy of the file.
Build load_preferring(const std::string &path, const std::string &backend) try {
    const TemporaryFile copy;
    std::filesystem::copy_file(path, copy.path(), std::filesystem::copy_options::overwrite_existing);
    setenv("REVCA_BACKEND", backend.c_str(), 1);
    Build build = load(copy.path());
    build.backend(); // makes it read the variable now
    build.path = std::filesystem::absolute(path);
    return build;
} catch (const std::runtime_error &error) {
    throw std::runtime_error("cannot load " + path + ": " + error.what());
}

Build load_exactly(const std::string &path, const std::string &backend) {
    const Build build = load_preferring(path, backend);
    if (build.backend() != backend) throw std::runtime_error(path + " has no back end " + backend + " on this CPU");
    return build;
}
