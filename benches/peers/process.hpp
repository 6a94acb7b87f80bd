// Runs other programs, and this one again.
#pragma once

#include <string>
#include <vector>

// The path of this program.
std::string this_program();

// Runs a command from PATH, without a shell. Throws if it cannot be started.
bool succeeds(const std::vector<std::string> &command);

// Throws too if it fails.
void run_command(const std::vector<std::string> &command);

// A new empty file, removed with this object.
class TemporaryFile {
  public:
    TemporaryFile();
    TemporaryFile(const TemporaryFile &) = delete;
    ~TemporaryFile();

    const std::string &path() const { return path_; }

  private:
    std::string path_;
};
