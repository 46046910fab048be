// A vertical cylinder from the seabed to the waterline, as in MacCamy and Fuchs's solution.

DefineConstant[
  radius = 5,
  water_depth = 20,                  // Havelock sets it from the case
  depth = water_depth,
  panel_size = 2 * Pi * radius / 64  // the width of a panel
];
If (radius <= 0 || depth <= 0)
  Error("radius and depth must be positive");
  Abort;
EndIf

// Rows grow downwards as the waves fade, in proportion to their depth plus half a radius.
per_quarter = Max(2, Ceil(Pi / 2 * radius / panel_size - 1e-9));
growth = 1 + 2 * depth / radius;
rows = Max(4, Round(per_quarter * Min(1.875, Log(growth))));
Point(1) = {radius, 0, 0};
Point(2) = {radius, 0, -depth};
Line(1) = {1, 2};
Transfinite Curve{1} = rows + 1 Using Progression growth^(1 / rows);

// Turning one meridian makes every sector the same.
meridian = 1;
For quarter In {1 : 4}
  swept[] = Extrude {{0, 0, 1}, {0, 0, 0}, Pi / 2} { Curve{meridian}; Layers{per_quarter}; Recombine; };
  meridian = swept[0];
EndFor
