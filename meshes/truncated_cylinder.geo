// A floating vertical cylinder with a flat bottom.

DefineConstant[
  radius = 5,
  draft = 10,
  panel_size = 2 * Pi * radius / 48  // the width of a panel
];
If (radius <= 0 || draft <= 0)
  Error("radius and draft must be positive");
  Abort;
EndIf

// Panels shrink to a fifth towards the waterline and the edge of the bottom.
per_quarter = Max(3, Ceil(Pi / 2 * radius / panel_size - 1e-9));
rows = Max(Ceil(per_quarter / 2), Ceil(1.6 * Min(draft, Sqrt(2 * radius * draft)) / panel_size));
rings = Max(3, Ceil(1.5 * radius / panel_size));
Point(1) = {radius, 0, 0};
Point(2) = {radius, 0, -draft};
Point(3) = {0, 0, -draft};
Line(1) = {1, 2};
Line(2) = {2, 3};
Transfinite Curve{1} = rows + 1 Using Bump 0.2;
Transfinite Curve{2} = rings + 1 Using Progression 5^(1 / rings);

// Turning one meridian makes every sector the same.
For piece In {1 : 2}
  meridian = piece;
  For quarter In {1 : 4}
    swept[] = Extrude {{0, 0, 1}, {0, 0, 0}, Pi / 2} { Curve{meridian}; Layers{per_quarter}; Recombine; };
    meridian = swept[0];
  EndFor
EndFor
