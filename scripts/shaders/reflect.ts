import { ResourceType, WgslExec, WgslParser, WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';
import type { ArrayInfo, MemberInfo, TemplateInfo, VariableInfo } from 'wgsl_reflect';
import type { Shader, ShaderBinding } from '../../src/gpu/shader.ts';
import type { FieldLayout, StructLayout } from '../../src/gpu/struct.ts';

export interface Reflection extends Pick<Shader, 'overrides' | 'workgroupSizes' | 'bindings'> {
  structs: Record<string, StructLayout>;
  constants: Record<string, number>;
}

/** The module-scope `const` numbers that are made of literals and each other, and such defaults of `override`s. */
function constantsOf(code: string): Record<string, number> {
  const declarations = code.matchAll(/^(?:const|override) (\w+)[^=;]*= ([^;]*);/gm);
  const expressions = new Map([...declarations].map(([, name, expression]) => [name, expression]));
  function valueOf(name: string): number {
    const expression = expressions.get(name) ?? 'NaN';
    // The evaluator rounds to f32, so a literal is read as written.
    if (/^(NaN|-?[\d.]+(e-?\d+)?)$/.test(expression)) return Number(expression);
    const filled = expression.replace(/\b[A-Za-z_]\w*/g, (term) => {
      const value = valueOf(term);
      return `(${value}${Number.isInteger(value) && expressions.get(term)?.includes('.') ? '.0' : ''})`;
    });
    // It misreads hexadecimal floats.
    if (/NaN|0x\w*p/.test(filled)) return NaN;
    const run = new WgslExec(new WgslParser().parse(`const value = ${filled};`));
    run.execute();
    return Number(run.getVariableValue('value'));
  }
  const values = [...expressions.keys()].map((name) => [name, valueOf(name)] as const);
  return Object.fromEntries(values.filter(([, value]) => Number.isFinite(value)));
}

/** Absent for a member that TypeScript cannot fill by name: a struct, or an array of structs or matrices. */
function fieldOf({ type, offset }: MemberInfo): FieldLayout | undefined {
  const element = type.isArray ? (type as ArrayInfo).format : type;
  const name = element.name + ((element as TemplateInfo).format?.name[0] ?? '');
  const [, columns, rows = '1', kind] = /^(?:mat(\d)x|vec)?(\d)?([fiu])(?:32)?$/.exec(name) ?? [];
  if (!kind || (columns && type.isArray)) return undefined;
  const count = type.isArray ? (type as ArrayInfo).count : Number(columns ?? 1);
  const stride = count ? type.size / count / 4 : 0;
  return [kind as FieldLayout[0], offset / 4, Number(rows), count, stride];
}

function bindingOf({ name, group, binding, resourceType, type, access }: VariableInfo): ShaderBinding {
  const place = { name, group, binding };
  if (resourceType === ResourceType.Uniform) return { ...place, kind: 'uniform' };
  if (resourceType === ResourceType.Sampler) return { ...place, kind: 'sampler' };
  if (resourceType === ResourceType.Storage)
    return { ...place, kind: access === 'read_write' ? 'storage' : 'read-only-storage' };
  const format = (type as TemplateInfo).format?.name;
  if (resourceType === ResourceType.StorageTexture)
    return { ...place, kind: 'written', format: format as GPUTextureFormat };
  if (type.name.includes('multisampled')) return { ...place, kind: 'multisampled' };
  return { ...place, kind: format === 'u32' ? 'uint' : 'texture' };
}

/** The parser cannot evaluate these, and says so on the console. */
const structConstants = /^const \w+ = [A-Z]\w*\(.*;$/gm;

/** What TypeScript needs to know of a linked shader, so that none of it is written twice. */
export function reflectShader(code: string): Reflection {
  const reflect = new WgslReflect(code.replace(structConstants, ''));
  const constants = constantsOf(code);
  const overrides = reflect.overrides.map(({ name }) => name);
  const workgroupSizes = reflect.entry.compute.flatMap(({ name, attributes }) => {
    const terms = [attributes?.find((attribute) => attribute.name === 'workgroup_size')?.value ?? []].flat();
    if (terms.some((term) => overrides.includes(term))) return [];
    const size = [...terms, '1', '1'].slice(0, 3).map((term) => constants[term] ?? parseInt(term));
    if (size.some(Number.isNaN)) throw new Error(`The workgroup size of ${name} must be numbers or named constants.`);
    return [[name, size]];
  });
  const structs = reflect.structs.map(({ name, size, members }) => {
    const fields = members.map((member) => [member.name, fieldOf(member)]).filter(([, field]) => field);
    return [name, { size, fields: Object.fromEntries(fields) }];
  });
  const variables = [...reflect.uniforms, ...reflect.storage, ...reflect.textures, ...reflect.samplers];
  return {
    overrides,
    workgroupSizes: Object.fromEntries(workgroupSizes),
    // Dynamic offsets go by binding number, but wgpu takes them in the order of a group's entries.
    bindings: variables.map(bindingOf).sort((a, b) => a.group - b.group || a.binding - b.binding),
    structs: Object.fromEntries(structs),
    constants,
  };
}
