// The four columns of the OC4-DeepCwind semi-submersible as solids, at a draft of 20 m. The slender braces are left out.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, -20, 0, 0, 30, 3.25};
For column In {1 : 3}
  x = 50 / Sqrt(3) * Cos((2 * column + 1) * Pi / 3);
  y = 50 / Sqrt(3) * Sin((2 * column + 1) * Pi / 3);
  Cylinder(2 * column) = {x, y, -20, 0, 0, 6, 12};
  Cylinder(2 * column + 1) = {x, y, -14, 0, 0, 26, 6};
EndFor
