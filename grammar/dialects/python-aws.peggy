// The AWS tools' config and credentials files, as botocore reads them.

{{
// Python's str.splitlines() splits at all of these.
function iniAwsIsBlock(text) {
  return text.split(/[\n\v\f\x1C-\x1E\x85\u2028\u2029]/).every((line) => line.includes("=") || line.trim() === "");
}
}}

// A value that starts with a line break must be a block of "key = value" lines.
Value
  = @value:BaseValue &{ return !value.text?.startsWith("\n") || iniAwsIsBlock(value.text); }

Problem
  = Key Gap Separator at:Here BaseValue
    { return { code: "bad-value", at, message: 'each line of a nested block must have an "="' }; }
  / BaseProblem
