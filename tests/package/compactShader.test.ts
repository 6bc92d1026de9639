import { expect, test } from 'vitest';
import { compactShader } from '../../scripts/shaders/compact.ts';

test.for([
  ['// note\nfn f(a: f32) -> f32 {\n  return a * 2.0; /* why */\n}\n', 'fn f(a:f32)->f32{return a*2.0;}'],
  ['x = a - -b;', 'x=a- -b;'],
  ['x = a / *p;', 'x=a/ *p;'],
  ['var v: array<f32, 2> = w;', 'var v:array<f32,2> =w;'],
  ['f(0.5, 10.05, 0.0,\n);', 'f(0.5,10.05,0.0,);'],
  ['return .5;', 'return .5;'],
  ['let a // note\n= 1;', 'let a=1;'],
])('compacts %j', ([source, compact]) => expect(compactShader(source)).toBe(compact));
