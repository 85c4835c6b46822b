# find_package(Lamina) gives the target Lamina::engine. It is static, so its own libraries are needed too.
# GLPK, Clp and uchardet are linked by their paths, and libmatio is loaded when it is needed.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(Qt5 5.15 COMPONENTS Core)
find_dependency(hwy 1.0 NO_MODULE)
find_dependency(LibArchive)
find_dependency(EXPAT)
find_dependency(ZLIB)
include(${CMAKE_CURRENT_LIST_DIR}/LaminaExports.cmake)
