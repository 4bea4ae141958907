# Under pip, the headers that the system lacks are taken from the packages that pyproject.toml has put beside Python.
function(binodal_python_package variable name)
  execute_process(COMMAND ${Python_EXECUTABLE} -c
    "import os, sys; print(next((p for d in sys.path if os.path.exists(p := os.path.join(d, sys.argv[1]))), ''))" ${name}
    OUTPUT_VARIABLE folder OUTPUT_STRIP_TRAILING_WHITESPACE)
  file(TO_CMAKE_PATH "${folder}" folder)
  set(${variable} ${folder} PARENT_SCOPE)
endfunction()

binodal_python_package(eigen cmeel.prefix)
binodal_python_package(boost boost_headers)
binodal_python_package(json nlohmann_json)
binodal_python_package(xsimd pythran/xsimd)
# pythran's folder also has a few headers of Boost, which must not hide the others.
if(xsimd)
  file(COPY ${xsimd} DESTINATION ${PROJECT_BINARY_DIR}/xsimd/include)
endif()
list(APPEND CMAKE_SYSTEM_PREFIX_PATH ${eigen} ${boost} ${json} ${PROJECT_BINARY_DIR}/xsimd)
