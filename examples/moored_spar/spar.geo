// A spar for a 5 MW wind turbine, as a solid with its origin at the keel.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 108, 4.7};
Cone(2) = {0, 0, 108, 0, 0, 8, 4.7, 3.25};
Cylinder(3) = {0, 0, 116, 0, 0, 14, 3.25};
