// A plate with two holes. Mesh it with: gmsh -2 plate.geo
SetFactory("OpenCASCADE");
Rectangle(1) = {0,0,0,4,2}; Disk(2) = {1,1,0,0.5}; Disk(3)={3,0.9,0,0.4};
BooleanDifference(4) = {Surface{1};Delete;}{Surface{2,3};Delete;};
Mesh.CharacteristicLengthMax = 0.2;
