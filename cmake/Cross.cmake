# The toolchain file of `./dev cross`: Debian's compiler for QUIPU_PROCESSOR, and its packages under CMAKE_SYSROOT.
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES QUIPU_PROCESSOR)
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR ${QUIPU_PROCESSOR})
set(CMAKE_C_COMPILER ${QUIPU_PROCESSOR}-linux-gnu-gcc)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)

# A cross compiler does not look for lld in PATH.
file(REAL_PATH /usr/bin/ld.lld lld)
cmake_path(GET lld PARENT_PATH lld_folder)
set(CMAKE_EXE_LINKER_FLAGS_INIT -B${lld_folder})

# As newer distributions build their C library. So the tests throw through frames that sign their return address.
if(QUIPU_PROCESSOR STREQUAL aarch64)
    set(CMAKE_C_FLAGS_INIT -mbranch-protection=pac-ret)
endif()
