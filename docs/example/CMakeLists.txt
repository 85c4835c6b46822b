cmake_minimum_required(VERSION 3.25)
project(LaminaExample LANGUAGES CXX)

find_package(Lamina 1.0 REQUIRED)
add_executable(cluster main.cpp)
target_link_libraries(cluster PRIVATE Lamina::engine)
