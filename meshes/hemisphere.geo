// A floating hemisphere with its centre on the waterline, as in Hulme's solution.

DefineConstant[
  radius = 1,
  panel_size = 2 * Pi * radius / 56  // the width of a panel at the waterline
];
If (radius <= 0)
  Error("radius must be positive");
  Abort;
EndIf

// Rows are three times as high at the pole as at the waterline.
per_quarter = Max(2, Ceil(Pi / 2 * radius / panel_size - 1e-9));
rows = Round(1.3 * per_quarter);
Point(1) = {radius, 0, 0};
Point(2) = {0, 0, -radius};
Point(3) = {0, 0, 0};
Circle(1) = {1, 3, 2};
Transfinite Curve{1} = rows + 1 Using Progression 3^(1 / rows);

// Turning one meridian makes every sector the same.
meridian = 1;
For quarter In {1 : 4}
  swept[] = Extrude {{0, 0, 1}, {0, 0, 0}, Pi / 2} { Curve{meridian}; Layers{per_quarter}; Recombine; };
  meridian = swept[0];
EndFor
