// Reads x, y, z doubles from standard input. Prints the median seconds of CGAL's enclosing ball, and its radius.
#include <CGAL/Min_sphere_of_points_d_traits_3.h>
#include <CGAL/Min_sphere_of_spheres_d.h>
#include <CGAL/Simple_cartesian.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <vector>

using Kernel = CGAL::Simple_cartesian<double>;
using Ball = CGAL::Min_sphere_of_spheres_d<CGAL::Min_sphere_of_points_d_traits_3<Kernel, double, CGAL::Tag_true>>;

int main() {
  std::vector<Kernel::Point_3> points;
  for (double p[3]; std::fread(p, sizeof p, 1, stdin) == 1;) points.emplace_back(p[0], p[1], p[2]);

  std::vector<double> seconds;
  double radius = 0;
  for (int run = 0; run < 15; run++) {
    const auto start = std::chrono::steady_clock::now();
    Ball ball(points.begin(), points.end());
    radius = ball.radius();
    seconds.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  std::sort(seconds.begin(), seconds.end());
  std::printf("%.9f %.17g\n", seconds[seconds.size() / 2], radius);
}
