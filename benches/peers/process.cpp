#include "process.hpp"

#include "row.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>

std::string this_program() { return std::filesystem::read_symlink("/proc/self/exe"); }

bool succeeds(const std::vector<std::string> &command) {
    std::vector<char *> arguments;
    for (const std::string &word : command) arguments.push_back(const_cast<char *>(word.c_str()));
    arguments.push_back(nullptr);
    pid_t child = 0;
    int status = 0;
    if (posix_spawnp(&child, arguments[0], nullptr, nullptr, arguments.data(), environ) != 0)
        throw std::runtime_error("cannot start " + command[0]);
    return waitpid(child, &status, 0) == child && status == 0;
}

void run_command(const std::vector<std::string> &command) {
    if (!succeeds(command)) throw std::runtime_error(command[0] + " failed");
}

TemporaryFile::TemporaryFile()
    : path_(std::filesystem::temp_directory_path() / "revca-peers.XXXXXX") {
    const int descriptor = mkstemp(path_.data());
    require(descriptor >= 0, "cannot create a temporary file");
    close(descriptor);
}

TemporaryFile::~TemporaryFile() { unlink(path_.c_str()); }
