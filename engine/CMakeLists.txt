lamina_library(lamina_model model)
target_link_libraries(lamina_model PUBLIC Threads::Threads)
target_compile_features(lamina_model PUBLIC cxx_std_20)

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(hwy 1.0 REQUIRED NO_MODULE)
find_library(GLPK_LIBRARY glpk REQUIRED)
lamina_library(lamina_solve algorithms)
foreach(folder relax rounding search)
  lamina_sources(sources ${folder})
  target_sources(lamina_solve PRIVATE ${sources})
endforeach()
target_sources(lamina_solve PRIVATE solve.cpp solve.h)
target_link_libraries(lamina_solve PUBLIC lamina_model
                      PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> hwy::hwy ${GLPK_LIBRARY})
target_compile_options(lamina_solve PRIVATE -fopenmp-simd -fno-math-errno)
# It includes itself once for each instruction set.
set_source_files_properties(relax/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

find_package(LibArchive REQUIRED)
lamina_library(lamina_io io)
target_link_libraries(lamina_io PUBLIC lamina_model PRIVATE Qt5::Core LibArchive::LibArchive)
