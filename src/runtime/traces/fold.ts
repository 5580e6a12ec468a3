// Works out plain arithmetic in traced code, so that `10 * CENTS` and `DOLLARS / 10` are the same fee.
//
// The evaluator is no use here: it has 64 bits, and a balance has 128.

/** Each level of parentheses takes another pass over the code. */
const LONGEST = 5_000;
const POWER = /(?<![\w#@~^%])(\d{1,40}) \. (?:saturating_)?pow \( (\d{1,2}) \)/g;
const ARITHMETIC = /^\d+( [-+*/%] \d+)*$/;
/** Parentheses that are no call's, or the braces around a constant argument of a type. */
const GROUP = /(?<=^|[-+*/%(,{=:;] |< )\( ([-+*/%\d ]+) \)|(?<=[<,] )\{ ([-+*/%\d ]+) \}/g;

/** `code` has a space between its tokens. Whatever is not arithmetic on whole numbers stays as it is. */
export function foldArithmetic(code: string): string {
  if (code.length > LONGEST) return code;
  const inner = code
    .replace(POWER, (_, base, exponent) => `${BigInt(base) ** BigInt(exponent)}`)
    .replace(GROUP, (group, round, curly) => resultOf(round ?? curly) ?? group);
  return inner === code ? (resultOf(code) ?? code) : foldArithmetic(inner);
}

function resultOf(expression: string): string | undefined {
  if (!ARITHMETIC.test(expression)) return undefined;
  let sum = 0n;
  for (const term of `+ ${expression}`.split(/ (?=[-+])/)) {
    const [sign, first = "", ...factors] = term.split(" ");
    let product = BigInt(first);
    for (let at = 0; at < factors.length; at += 2) {
      const operand = BigInt(factors[at + 1] ?? 0);
      if (factors[at] === "*") product *= operand;
      else if (operand === 0n) return undefined;
      else product = factors[at] === "/" ? product / operand : product % operand;
    }
    sum += sign === "+" ? product : -product;
  }
  return sum < 0n ? undefined : sum.toString();
}
