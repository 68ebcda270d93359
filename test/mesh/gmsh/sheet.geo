// The source of the .msh files here, which Gmsh 4.8.4 wrote:
//   gmsh -2 sheet.geo -format msh41 -o text-4.1.msh, and likewise with -bin and with -format msh22
Point(1) = {0, 0, 0, 0.6}; Point(2) = {2, 0, 0, 0.3}; Point(3) = {2, 1, 0, 0.6}; Point(4) = {0, 1.3, 0, 0.6};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};
Mesh.RecombinationAlgorithm = 0; Recombine Surface{1};
Physical Surface("sheet") = {1}; Physical Surface("steel") = {1}; Physical Curve("bottom") = {1};
