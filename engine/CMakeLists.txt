lamina_library(lamina_model model)
target_link_libraries(lamina_model PUBLIC Threads::Threads)
target_compile_features(lamina_model PUBLIC cxx_std_20)

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(hwy 1.0 REQUIRED NO_MODULE)
find_library(GLPK_LIBRARY glpk REQUIRED)
find_library(CLP_LIBRARY Clp REQUIRED)
find_library(COIN_UTILS_LIBRARY CoinUtils REQUIRED)
lamina_library(lamina_solve algorithms)
foreach(folder bounds relax rounding local_search exact fit)
  lamina_sources(sources ${folder})
  target_sources(lamina_solve PRIVATE ${sources})
endforeach()
target_sources(lamina_solve PRIVATE solve.cpp solve.h)
target_link_libraries(lamina_solve PUBLIC lamina_model
                      PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> hwy::hwy ${GLPK_LIBRARY} ${CLP_LIBRARY} ${COIN_UTILS_LIBRARY})
target_compile_options(lamina_solve PRIVATE -fopenmp-simd -fno-math-errno)
# It includes itself once for each instruction set.
set_source_files_properties(relax/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

lamina_library(lamina_analysis analysis)
lamina_sources(sources questions)
target_sources(lamina_analysis PRIVATE ${sources})
target_link_libraries(lamina_analysis PUBLIC lamina_solve)

find_package(LibArchive REQUIRED)
find_package(EXPAT REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(ZLIB REQUIRED)
find_library(UCHARDET_LIBRARY uchardet REQUIRED)
lamina_library(lamina_read io/read)
target_link_libraries(lamina_read PUBLIC lamina_model
                      PRIVATE Qt5::Core LibArchive::LibArchive EXPAT::EXPAT ZLIB::ZLIB ${UCHARDET_LIBRARY}
                              $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:Eigen3::Eigen>)
# libmatio is loaded when a .mat file is opened, by the version that is here now.
find_path(MATIO_INCLUDE_DIR matio.h REQUIRED)
find_library(MATIO_LIBRARY matio REQUIRED)
file(REAL_PATH ${MATIO_LIBRARY} matio_file)
string(REGEX REPLACE ".*\\.so\\.([0-9]+).*" "\\1" matio_version ${matio_file})
set(LAMINA_MATIO_SOVERSION ${matio_version} PARENT_SCOPE)
target_include_directories(lamina_read SYSTEM PRIVATE ${MATIO_INCLUDE_DIR})
target_compile_definitions(lamina_read PRIVATE LAMINA_MATIO_SOVERSION=${matio_version})

lamina_library(lamina_io io)
get_target_property(sources lamina_io SOURCES)
list(FILTER sources EXCLUDE REGEX "/engine/io/read/")
set_target_properties(lamina_io PROPERTIES SOURCES "${sources}")
lamina_sources(sources study)
target_sources(lamina_io PRIVATE ${sources})
target_link_libraries(lamina_io PUBLIC lamina_read PRIVATE Qt5::Core LibArchive::LibArchive)

target_link_libraries(lamina_io PUBLIC lamina_analysis PRIVATE ZLIB::ZLIB $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
file(RELATIVE_PATH examples_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/lamina/examples)
target_compile_definitions(lamina_io PRIVATE LAMINA_EXAMPLES_FROM_BIN="${examples_from_bin}")
# The programs find the examples in the same place before and after they are installed.
cmake_path(GET examples_from_bin PARENT_PATH data_from_bin)
file(MAKE_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${data_from_bin})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/resources/examples ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${examples_from_bin} SYMBOLIC)
