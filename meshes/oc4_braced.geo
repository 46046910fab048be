// The OC4-DeepCwind semi-submersible with its pontoons and cross braces, as plain solids. One offset column is on the
// -x axis. It displaces 13,917 m3.
SetFactory("OpenCASCADE");

offset = 50 / Sqrt(3);
brace = 1.6 / 2;
Cylinder(1) = {0, 0, -20, 0, 0, 30, 6.5 / 2};
For i In {0 : 2}
  bearing = Pi + i * 2 * Pi / 3;
  c = Cos(bearing);
  s = Sin(bearing);
  Cylinder(10 + i) = {offset * c, offset * s, -20, 0, 0, 32, 6};
  Cylinder(20 + i) = {offset * c, offset * s, -20, 0, 0, 6, 12};
  // To the main column, and to the next offset column.
  Cylinder(30 + i) = {0, 0, -17, offset * c, offset * s, 0, brace};
  Cylinder(40 + i) = {offset * c, offset * s, -17, offset * (Cos(bearing + 2 * Pi / 3) - c), offset * (Sin(bearing + 2 * Pi / 3) - s), 0, brace};
  // From (3.25, -16.2) on the main column to (22.87, 9.13) on the offset one, carried on into both.
  run = 22.87 - 3.25;
  rise = 9.13 + 16.2;
  Cylinder(50 + i) = {(3.25 - 0.06 * run) * c, (3.25 - 0.06 * run) * s, -16.2 - 0.06 * rise, 1.12 * run * c, 1.12 * run * s, 1.12 * rise, brace};
EndFor
