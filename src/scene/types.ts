/** Plain scene data: y up, right-handed, column-major matrices, linear colours. It holds nothing of the GPU. */

export type Vec3 = [number, number, number];
export type Vec4 = [number, number, number, number];

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

/** Offsets from the base attributes, xyz a vertex. */
export interface MorphTarget {
  positions?: Float32Array;
  normals?: Float32Array;
  tangents?: Float32Array;
}

/** One indexed list in object space. Strips, fans and loops are already unrolled. */
export interface Geometry {
  topology: 'triangle-list' | 'line-list' | 'point-list';
  indices: Uint32Array;
  positions: Float32Array;
  /** Without normals, triangles are shaded flat, and lines and points are unlit. */
  normals?: Float32Array;
  /** xyzw. Without tangents, a normal map's frame follows from its UVs. */
  tangents?: Float32Array;
  uv0?: Float32Array;
  uv1?: Float32Array;
  /** rgba. */
  colors?: Float32Array;
  /** Four joints and four weights a vertex. */
  joints?: Uint16Array;
  weights?: Float32Array;
  morphTargets: MorphTarget[];
  /** Of `positions`, undeformed. */
  bounds: Bounds;
}

export interface TextureUse {
  /** Index into `Scene.images`. */
  image: number;
  uvSet: 0 | 1;
  /** u' = t[0] u + t[2] v + t[4], v' = t[1] u + t[3] v + t[5]. */
  transform: [number, number, number, number, number, number];
  wrapU: 'repeat' | 'clamp-to-edge' | 'mirror-repeat';
  wrapV: 'repeat' | 'clamp-to-edge' | 'mirror-repeat';
  magFilter: 'nearest' | 'linear';
  minFilter: 'nearest' | 'linear';
  mipmapFilter: 'none' | 'nearest' | 'linear';
}

export interface Material {
  name: string;
  /** With `specularGlossiness`, this and its texture are the diffuse colour. */
  baseColor: Vec4;
  baseColorTexture?: TextureUse;
  metallic: number;
  roughness: number;
  metallicRoughnessTexture?: TextureUse;
  /** Takes the place of the three metallic-roughness members. */
  specularGlossiness?: { specular: Vec3; glossiness: number; texture?: TextureUse };
  normalTexture?: TextureUse;
  normalScale: number;
  occlusionTexture?: TextureUse;
  occlusionStrength: number;
  /** Emissive strength included. */
  emissive: Vec3;
  emissiveTexture?: TextureUse;
  alphaMode: 'opaque' | 'mask' | 'blend';
  alphaCutoff: number;
  doubleSided: boolean;
  unlit: boolean;
}

/** One geometry drawn once, in one material. */
export interface Instance {
  geometry: number;
  material: number;
}

/** A point, spot or directional light in scene space. */
export interface Light {
  kind: 'point' | 'spot' | 'directional';
  position: Vec3;
  /** The way the light travels; unit length. */
  direction: Vec3;
  /** Colour times intensity: candela, or lux for a directional light. */
  intensity: Vec3;
  /** Scene units; Infinity where the file gives none. */
  range: number;
  /** Radians from `direction`; spot lights only. */
  innerCone: number;
  outerCone: number;
}

/** A view in scene space. Whoever draws it fits the clip planes to the scene. */
export interface Camera {
  eye: Vec3;
  target: Vec3;
  /** By default +y. */
  up?: Vec3;
  /** Vertical, in degrees. */
  fovY: number;
  /** Scene units from the picture's bottom to its top; makes the camera orthographic. */
  orthoHeight?: number;
}

export interface InstancePose {
  /** Object to scene space, applied after any morphing and skinning. */
  matrix: Float32Array;
  /** 16 numbers a joint; present on skinned instances. */
  jointMatrices?: Float32Array;
  /** One for each morph target. */
  morphWeights?: Float32Array;
}

/** Where everything is at one moment. A pose is never changed once it is returned. */
export interface Pose {
  /** In the order of `Scene.instances`. An instance that never moves keeps one object from pose to pose. */
  instances: InstancePose[];
  lights: Light[];
  cameras: (Camera & { name: string })[];
}

export interface Scene {
  name: string;
  geometries: Geometry[];
  materials: Material[];
  /** Decoded, with straight alpha and no colour conversion. */
  images: (ImageBitmap | ImageData)[];
  instances: Instance[];
  /** Past the animation's end, `seconds` wraps around. Without `animation`, the scene is at rest. */
  pose(animation?: number, seconds?: number): Pose;
  animations: { name: string; seconds: number }[];
  /** In scene space, at rest. */
  bounds: Bounds;
  /** File coordinates are scene coordinates plus this. Zero unless the model lies too far out for f32. */
  origin: Vec3;
  /** The names of the file's scenes, and which one this is. */
  sceneNames: string[];
  sceneIndex: number;
  /** What was missing or ignored, as sentences for the user. */
  warnings: string[];
  /** What a built-in scene knows about itself. `sun` points towards the sun. */
  staging?: {
    camera: Camera;
    sun?: Vec3;
    radius?: number;
    /** Where the viewer opens, if not as the benchmark and the reference pictures see it. */
    showcase?: { wide: Camera; tall: Camera; lighting: Record<string, number> };
  };
}
