cmake_minimum_required(VERSION 3.16)
project(app C)

find_package(revca 1.0 REQUIRED)
add_executable(app main.c)
target_link_libraries(app PRIVATE revca::revca)

add_executable(app_static main.c)
target_link_libraries(app_static PRIVATE revca::static)
