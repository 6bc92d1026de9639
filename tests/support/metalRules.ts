// Valid WGSL that WebKit or naga turns into Metal that does not compile. Software adapters cannot show it.
// Each rule takes `code`, and `context`: the same with all that it imports. It gives the offending text.

/** Without comments, and without the commas of templates, which would pass for those between arguments. */
const plain = (code) =>
  code.replace(/\/\/.*/g, '').replace(/\b(array|ptr)<((?:\w+<[^<>]*>|[^<>,])+),[^<>]*>/g, '$1<$2>');

/** Splits where `separators` stand outside all brackets, up to the first bracket that closes without opening. */
function split(text, separators) {
  const parts = [''];
  let depth = 0;
  for (const token of text.match(/&&|\|\||[^]/g) ?? []) {
    depth += Number('(['.includes(token)) - Number(')]'.includes(token));
    if (depth < 0) break;
    // An `&` with nothing before it takes an address.
    if (!depth && separators.includes(token) && parts.at(-1).trim()) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

function callsIn(code) {
  return [...code.matchAll(/(?<!fn )\b(\w+)(<[\w<> ]+>)?\(/g)].map(({ 0: start, 1: name, 2: template, index }) => ({
    name,
    template,
    args: split(code.slice(index + start.length, code.indexOf(';', index) >>> 0), [',']),
  }));
}

function membersOf(type, context) {
  const bodies = [...context.matchAll(new RegExp(`struct ${type}\\s*{([^}]*)}`, 'g'))];
  return bodies.flatMap(([, body]) =>
    [...body.matchAll(/(\w+)\s*:\s*(array<)?(\w+(?:<\w+>)?)/g)].map(([, name, inArray, type], index) => ({
      ...{ name, inArray, type, index },
    })),
  );
}

/** The operands of an `&` or `|` that gives the expression its value, also by way of `select`. */
function bitwiseOperands(expression) {
  const operands = split(expression, ['&', '|']);
  if (operands.length > 1) return operands;
  const [whole, start] = /^(select)?\((.*)\)$/s.exec(expression) ?? [];
  const inner = whole ? split(whole.slice(whole.indexOf('(') + 1), [',']) : [];
  // In `(a & b) != c` the first bracket closes early.
  const closesLast = whole && split(whole.replace(/\)/g, ')\0'), ['\0']).length === 1;
  return closesLast ? inner.slice(0, start ? 2 : 1).flatMap(bitwiseOperands) : [];
}

function isBoolean(operand, context) {
  const compares = (text) => split(text.replace(/\w<[\w<>]+>|<<|>>/g, ' '), ['<', '>', '=']).length > 1;
  if (/^(!|true$|false$|all\(|any\()/.test(operand) || (operand[0] === '(' && compares(operand.slice(1)))) return true;
  const name = /^(\w+)\(.*\)$/s.exec(operand)?.[1] ?? /\w+$/.exec(operand)?.[0];
  const declared = `\\b${name}\\s*:\\s*bool\\b|\\b${name} = (true|false)\\b|fn ${name}\\([^{]*-> bool`;
  const value = new RegExp(`\\b(?:let|var) ${name} = ([^;]+);`).exec(context)?.[1];
  return !!name && (new RegExp(declared).test(context) || (!!value && compares(value)));
}

/**
 * In Metal `bool & bool` and `bool | bool` are of type int. Both translators write the constructor of a struct or an
 * array as a list in braces, where that may not narrow, and WebKit leaves `select` to Metal's overloads, between which
 * an int and a bool cannot decide. Write `&&` and `||`, or name the value first.
 */
function widenedBooleans(code, context) {
  return callsIn(code).flatMap(({ name, template, args }) => {
    const members = membersOf(name, context).filter(({ type, inArray }) => type === 'bool' && !inArray);
    const places = template === '<bool>' && name === 'array' ? args : members.flatMap(({ index }) => args[index] ?? []);
    const untyped = { select: args.slice(0, 2), array: template ? [] : args }[name];
    return [
      ...places.filter((arg) => bitwiseOperands(arg).length),
      ...(Array.isArray(untyped) ? untyped : []).filter((arg) =>
        bitwiseOperands(arg).some((operand) => isBoolean(operand, context)),
      ),
    ];
  });
}

/** Safari 26 cannot unpack a buffer that is a bare vec3, or a column of a three-row matrix in a buffer. */
function packedVectors(code, context) {
  const buffers = [...context.matchAll(/var<(?:uniform|storage)[^>]*>\s*(\w+)\s*:\s*(array<)?(\w+)/g)].map(
    ([, name, inArray, type]) => ({ name, inArray, type }),
  );
  const withMembers = (entry) => [entry, ...membersOf(entry.type, context).flatMap(withMembers)];
  const isIndexed = ({ name, type }) => /^mat\dx3/.test(type) && new RegExp(`\\b${name}\\s*\\[`).test(code);
  const bare = buffers.filter(({ type, inArray }) => type.startsWith('vec3') && !inArray);
  return [...bare, ...buffers.flatMap(withMembers).filter(isIndexed)].map(({ name }) => name);
}

/**
 * naga packs a struct's vec3 into 12 bytes, which `as_type` will not turn into a vector of 16. It writes `as_type` for
 * `bitcast`, and around all signed arithmetic. Name the value first, and keep no vec3i in a struct.
 */
function reinterpretedMembers(code, context) {
  const isMember = (arg) => new RegExp(`\\b${/\.(\w+)$/.exec(arg)?.[1]}\\s*:\\s*vec3`).test(context);
  const casts = callsIn(code).filter(
    ({ name, template, args }) => name === 'bitcast' && template.startsWith('<vec3') && /^[\w.[\]]+$/.test(args[0]),
  );
  const signed = [...code.matchAll(/struct (\w+)/g)]
    .flatMap(([, name]) => membersOf(name, code))
    .filter(({ type, inArray }) => /^vec3(i|<i32>)$/.test(type) && !inArray);
  return [...casts.map(({ args }) => args[0]).filter(isMember), ...signed.map(({ name }) => name)];
}

/** WebKit writes `a[i] += b` as `a[i] = a[i] + b`, so that an index with a side effect has it twice. */
function repeatedEffects(code) {
  return code.match(/\[[^\];]*(?:\batomic\w+\(|\w\(&)[^;=]*\][\w.]*\s*(?:[-+*/%&|^]|<<|>>)=/g) ?? [];
}

export function metalFaults(code, context = code) {
  const rules = [widenedBooleans, packedVectors, reinterpretedMembers, repeatedEffects];
  return rules.flatMap((rule) => rule(plain(code), plain(context)));
}
