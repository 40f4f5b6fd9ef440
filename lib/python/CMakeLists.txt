find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)

pybind11_add_module(refrain_python NO_EXTRAS native.cpp)
refrain_compile_options(refrain_python)
target_link_libraries(refrain_python PRIVATE refrain::refrain)
set_target_properties(refrain_python PROPERTIES OUTPUT_NAME _native)
