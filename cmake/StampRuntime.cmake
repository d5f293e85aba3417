# A script: writes to OUTPUT the stamp (runtime/interface/stamp.h) of the runtime whose sources are SOURCES.
cmake_minimum_required(VERSION 3.25)
foreach(source IN LISTS SOURCES)
    file(SHA256 ${source} digest)
    string(APPEND digests ${digest})
endforeach()
string(SHA256 digest "${digests}")
string(SUBSTRING ${digest} 0 12 digest)
set(stamp quipu_runtime_of_same_release_${digest})
file(WRITE ${OUTPUT} "#include \"runtime/interface/stamp.h\"

const char ${stamp}[] = \"${stamp}\";
const char *const runtime_stamp = ${stamp};
")
