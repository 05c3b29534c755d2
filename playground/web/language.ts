import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const keywords = new Set(
  "export def type extern import mu let rec in if then else fst snd proj ifZ ifEq true false match with for range each while map".split(" "),
);

export const lambdaplus = StreamLanguage.define({
  name: "lambdaplus",
  languageData: { commentTokens: { line: "//" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } },
  startState: () => ({ inRawString: false }),
  token(stream, state) {
    if (state.inRawString || stream.eat("`")) {
      state.inRawString = !stream.match(/^[^`]*`/);
      if (state.inRawString) stream.skipToEnd();
      return "string";
    }
    if (stream.match(/^\/\/.*/)) return "comment";
    if (stream.match(/^"(\\.|[^"\\])*"?|^'(\\.[^']*|[^'\\])'/u)) return "string";
    if (stream.match(/^\d\w*(\.\d\w*)?/)) return "number";
    if (stream.match(/^[\\λμµπ]/)) return "keyword";
    if (stream.match(/^((?![λμµπ])[\p{L}\p{M}\p{Nd}_])+'*/u)) return keywords.has(stream.current()) ? "keyword" : null;
    stream.next();
    return null;
  },
});

/** The classes are those of the page that `lplus explain --html` writes. */
export const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, class: "keyword" },
    { tag: tags.literal, class: "literal" },
    { tag: tags.comment, class: "comment" },
  ]),
);
