lamina_library(lamina_model model)
target_link_libraries(lamina_model PUBLIC Threads::Threads)
target_compile_features(lamina_model PUBLIC cxx_std_20)

find_package(LibArchive REQUIRED)
lamina_library(lamina_io io)
target_link_libraries(lamina_io PUBLIC lamina_model PRIVATE Qt5::Core LibArchive::LibArchive)
