// The yardstick for compile time: one 3 x 3 LU solve.
#include <Eigen/Dense>

Eigen::Vector3d solve(const Eigen::Matrix3d& A, const Eigen::Vector3d& b) { return A.lu().solve(b); }
