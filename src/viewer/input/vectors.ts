import { vec3n } from 'wgpu-matrix';
import type { Vec3 } from '../../scene/types.ts';

// Plain arrays of doubles: file coordinates can lie millions of units out.
export const add = (a: Vec3, b: Vec3): Vec3 => vec3n.add(a, b) as Vec3;
export const subtract = (a: Vec3, b: Vec3): Vec3 => vec3n.subtract(a, b) as Vec3;
export const scale = (a: Vec3, factor: number): Vec3 => vec3n.scale(a, factor) as Vec3;
export const cross = (a: Vec3, b: Vec3): Vec3 => vec3n.cross(a, b) as Vec3;
export const length = (a: Vec3): number => Math.hypot(...a);
export const normalize = (a: Vec3): Vec3 => scale(a, 1 / (length(a) || 1));
