# Gathers the programs in Markdown files into one, `program`, and the text block after each into `output`.
/^```cpp$/ { in_code = 1; count++; body = body "namespace example_" count " {\n"; next }
in_code && /^```$/ { in_code = 0; wants_output = 1; body = body "}\n"; next }
in_code && /^#include/ { includes = includes $0 "\n"; next }
in_code { sub(/^int main\(\)/, "void run()"); body = body "#line " FNR " \"" FILENAME "\"\n" $0 "\n"; next }
wants_output && /^```text$/ { in_output = 1; wants_output = 0; next }
in_output && /^```$/ { in_output = 0; next }
in_output { print > output }
END {
  printf "%s%sint main() {\n", includes, body > program
  for (k = 1; k <= count; k++) print "  example_" k "::run();" > program
  print "}" > program
}
