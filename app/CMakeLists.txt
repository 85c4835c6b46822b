find_package(nlohmann_json 3.11 REQUIRED)
lamina_sources(sources cli)
add_executable(lamina-cli ${sources})
target_link_libraries(lamina-cli PRIVATE lamina_io nlohmann_json::nlohmann_json)

if(LAMINA_BUILD_PYTHON)
  add_subdirectory(python)
endif()

if(LAMINA_BUILD_UI)
  add_executable(lamina window/main.cpp)
  target_link_libraries(lamina PRIVATE lamina_ui)
endif()
