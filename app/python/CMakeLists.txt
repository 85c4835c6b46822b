set(Python_EXECUTABLE /usr/bin/python3 CACHE FILEPATH "The Python that the module is for")
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)

# With build/python on its path, Python imports the package as it will be installed.
set(package ${PROJECT_BINARY_DIR}/python/lamina)
pybind11_add_module(lamina_python NO_EXTRAS module.cpp background.cpp)
set_target_properties(lamina_python PROPERTIES OUTPUT_NAME _engine LIBRARY_OUTPUT_DIRECTORY ${package})
target_link_libraries(lamina_python PRIVATE lamina_io nlohmann_json::nlohmann_json)
target_link_options(lamina_python PRIVATE LINKER:--exclude-libs,ALL)

file(GLOB python_files CONFIGURE_DEPENDS lamina/*.py lamina/*.pyi lamina/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(path ${python_files} ${PROJECT_SOURCE_DIR}/resources/examples)
  cmake_path(GET path FILENAME name)
  file(CREATE_LINK ${path} ${package}/${name} SYMBOLIC)
endforeach()

add_custom_command(TARGET lamina_python POST_BUILD
                   COMMAND Python::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/write_stub.py ${package})

# Debian's Python looks in one folder under /usr/local and in another under /usr, and the prefix may be
# given only when installing.
install(CODE "
  set(lamina_python_name python3)
  if(CMAKE_INSTALL_PREFIX MATCHES \"^/usr/local/?$\")
    set(lamina_python_name python${Python_VERSION_MAJOR}.${Python_VERSION_MINOR})
  endif()" COMPONENT python)
set(installed "lib/\${lamina_python_name}/dist-packages/lamina")
install(TARGETS lamina_python DESTINATION ${installed} COMPONENT python)
install(FILES ${python_files} ${package}/__init__.pyi DESTINATION ${installed} COMPONENT python)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/resources/examples DESTINATION ${installed} COMPONENT python)
install(FILES ${PROJECT_SOURCE_DIR}/resources/desktop/copyright
        DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/python3-lamina COMPONENT python)
set(LAMINA_PYTHON_VERSION ${Python_VERSION_MAJOR}.${Python_VERSION_MINOR} CACHE INTERNAL "")
