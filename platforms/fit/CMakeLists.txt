set(solver no_eigen.cpp)
if(TARGET Eigen3::Eigen)
    set(solver least_squares.cpp)
endif()
lcdvp_part(fit COLD SOURCES calibration.cpp measurements.cpp wording.cpp ${solver}
    USES lcdvp_script)
lcdvp_return_without(lcdvp_fit)

if(TARGET Eigen3::Eigen)
    target_link_libraries(lcdvp_fit PRIVATE Eigen3::Eigen)
    # The matrices are tiny, and Eigen compiles much faster this way.
    target_compile_definitions(lcdvp_fit PRIVATE EIGEN_DONT_VECTORIZE EIGEN_MPL2_ONLY)
endif()
