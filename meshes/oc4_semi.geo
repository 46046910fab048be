// The columns of the OC4-DeepCwind semi-submersible, with the dimensions of A. Robertson et al., Definition of the
// Semisubmersible Floating System for Phase II of OC4, NREL/TP-5000-60601 (2014). One offset column is on the -x axis.
// The columns displace 13,557 m3. The slender pontoons and braces, which bring that to 13,917 m3, are left out.

DefineConstant[
  draft = 20,
  spacing = 50,  // between the offset columns
  main_diameter = 6.5,
  upper_diameter = 12,
  base_diameter = 24,
  base_height = 6,
  panel_size = base_diameter / 12  // the largest panel
];
If (main_diameter <= 0 || upper_diameter <= 0 || base_diameter <= upper_diameter || base_height <= 0 || draft <= base_height)
  Error("the diameters must be positive, with upper_diameter < base_diameter, and 0 < base_height < draft");
  Abort;
EndIf
If (spacing <= base_diameter || spacing / Sqrt(3) <= (base_diameter + main_diameter) / 2)
  Error("the columns would overlap; widen the spacing");
  Abort;
EndIf

// A column at `offset` from the origin in direction `bearing`, from its profile r[], z[]. Turning one meridian makes
// every sector the same. The polygons are widened to the area of their circles, so that the displacement is exact.
Macro Column
  angle = Pi / 3 / per_sixth;
  widening = Sqrt(angle / Sin(angle));
  first = newp;
  For i In {0 : #r[] - 1}
    Point(first + i) = {(offset + widening * r[i]) * Cos(bearing), (offset + widening * r[i]) * Sin(bearing), z[i]};
  EndFor
  For i In {0 : #r[] - 2}
    meridian = newc;
    Line(meridian) = {first + i, first + i + 1};
    divisions = Max(3, Ceil(1.6 * Hypot(r[i + 1] - r[i], z[i + 1] - z[i]) / panel_size));
    // Panels shrink to a fifth towards the waterline and every edge.
    If (r[i + 1] > 0)
      Transfinite Curve{meridian} = divisions + 1 Using Bump 0.2;
    Else
      Transfinite Curve{meridian} = divisions + 1 Using Progression 5^(1 / divisions);
    EndIf
    For sixth In {1 : 6}
      swept[] = Extrude {{0, 0, 1}, {offset * Cos(bearing), offset * Sin(bearing), 0}, Pi / 3} {
        Curve{meridian}; Layers{per_sixth}; Recombine;
      };
      meridian = swept[0];
    EndFor
  EndFor
Return

offset = 0;
bearing = 0;
per_sixth = Max(2, Ceil(Pi / 3 * main_diameter / panel_size - 1e-9));
r[] = {main_diameter / 2, main_diameter / 2, 0};
z[] = {0, -draft, -draft};
Call Column;

offset = spacing / Sqrt(3);
per_sixth = Max(2, Ceil(Pi / 6 * base_diameter / panel_size - 0.5));
r[] = {upper_diameter / 2, upper_diameter / 2, base_diameter / 2, base_diameter / 2, 0};
z[] = {0, base_height - draft, base_height - draft, -draft, -draft};
For column In {0 : 2}
  bearing = Pi + column * 2 * Pi / 3;
  Call Column;
EndFor
