#include <criterion/criterion.h>
#include <string.h>

#include "base/random.h"
#include "frontend/syntax/lexer.h"
#include "frontend/syntax/parser.h"

static Arena arena;
static Sources sources;
static Diagnostics diagnostics;
static ItemVec items;
static Text shown;

static void clean_up(void) {
    arena_free(&arena);
    sources_free(&sources);
    diagnostics_free(&diagnostics);
    VEC_FREE(&items);
    VEC_FREE(&shown);
}

TestSuite(parser, .fini = clean_up);

static bool parse(const char *prefix, const char *content) {
    clean_up();
    Text text = {0};
    text_append_format(&text, "%s%s", prefix, content);
    ParseRequest request = {.arena = &arena, .sources = &sources, .diagnostics = &diagnostics};
    return parse_source(&request, sources_add(&sources, "m.mzn", &text), &items);
}

// Trees are shown with every operation in parentheses.
static void show(const Ast *ast);

static void show_after(const char *prefix, const Ast *ast) {
    if (!ast) return;
    text_append(&shown, prefix);
    show(ast);
}

static void show_list(const char *opener, AstList list, const char **labels, const char *closer) {
    text_append(&shown, opener);
    for (uint32_t i = 0; i < list.count; i++) {
        if (i > 0) text_append(&shown, " ");
        if (labels && labels[i]) text_append_format(&shown, "%s:", labels[i]);
        show(list.items[i]);
    }
    text_append(&shown, closer);
}

static void show_array(const AstArray *array) {
    for (uint32_t i = 0; i < array->dimension_count; i++) {
        text_append_format(&shown, "%s%u", i > 0 ? "x" : "", array->sizes[i]);
    }
    if (array->keys.count > 0) show_list("<", array->keys, NULL, ">");
    if (array->column_keys.count > 0) show_list("/", array->column_keys, NULL, "/");
    if (!array->integers) show_list("[", (AstList){array->items, array->count}, NULL, "]");
    for (uint32_t i = 0; array->integers && i < array->count; i++) {
        text_append(&shown, "#");
        text_append_integer(&shown, array->integers[i]);
    }
}

static void show_comprehension(const AstComprehension *comprehension) {
    show_after(comprehension->is_set ? "{" : "[", comprehension->body);
    show_after(" at ", comprehension->key);
    for (uint32_t i = 0; i < comprehension->generator_count; i++) {
        const AstGenerator *generator = &comprehension->generators[i];
        text_append(&shown, " |");
        for (uint32_t k = 0; k < generator->name_count; k++) {
            text_append_format(&shown, " %s", generator->names[k] ? generator->names[k] : "_");
        }
        show_after(generator->is_assignment ? " = " : " in ", generator->source);
        show_after(" where ", generator->filter);
    }
    text_append(&shown, comprehension->is_set ? "}" : "]");
}

static void show(const Ast *ast) {
    switch (ast->kind) {
    case AST_INT: text_append_integer(&shown, ast->integer); break;
    case AST_FLOAT: text_append_format(&shown, "%gf", ast->real); break;
    case AST_STRING: text_append_format(&shown, "'%s'", ast->string.bytes); break;
    case AST_NAME: text_append(&shown, ast->name); break;
    case AST_SET: show_list("{", ast->list, NULL, "}"); break;
    case AST_TUPLE: show_list("tuple(", ast->list, NULL, ")"); break;
    case AST_ARRAY: show_array(ast->array); break;
    case AST_COMPREHENSION: show_comprehension(ast->comprehension); break;
    case AST_LET: show_after("let ", ast->let.body); break;
    case AST_RECORD:
    case AST_CALL:
        text_append(&shown, ast->kind == AST_CALL ? ast->call->name : "record");
        show_list(ast->call->is_inverse ? "'(" : "(", ast->call->arguments, ast->call->labels, ")");
        break;
    case AST_ACCESS:
        show(ast->access.array);
        show_list("[", ast->access.indices, NULL, "]");
        break;
    case AST_FIELD:
        show(ast->field.subject);
        text_append_format(&shown, ".%s", ast->field.name ? ast->field.name : "#");
        if (!ast->field.name) text_append_integer(&shown, ast->field.position);
        break;
    case AST_UNARY:
    case AST_BINARY:
        text_append(&shown, "(");
        show_after("", ast->operation.left);
        text_append_format(&shown, " %s ", operator_spelling(ast->operation.op));
        show_after("", ast->operation.right);
        text_append(&shown, ")");
        break;
    case AST_IF:
        show_after("if ", ast->choice.condition);
        show_after(" then ", ast->choice.then);
        show_after(" else ", ast->choice.otherwise);
        break;
    case AST_ANNOTATED:
        show(ast->annotated.subject);
        show_list("::(", ast->annotated.annotations, NULL, ")");
        break;
    default: text_append(&shown, "?"); break;
    }
}

typedef struct {
    const char *text, *expected;
} Case;

static void expect_trees(const Case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        cr_assert(parse("x = ", cases[i].text), "%s: %s", cases[i].text,
                  diagnostics.items[0].message);
        show(items.items[0].expression);
        cr_expect(strcmp(shown.items, cases[i].expected) == 0, "%s gave %s", cases[i].text,
                  shown.items);
    }
}

Test(parser, operators_bind_as_in_minizinc) {
    static const Case cases[] = {
        {"a <-> b -> c \\/ d /\\ e = f", "(a <-> (b -> (c \\/ (d /\\ (e = f)))))"},
        {"a -> b <- c xor d", "((a -> b) <- (c xor d))"},
        {"a in b union c intersect 1..n+1", "(a in (b union (c intersect (1 .. (n + 1)))))"},
        {"a - b - c * d ^ e ^ f", "((a - b) - (c * ((d ^ e) ^ f)))"},
        {"-2^2", "( - (2 ^ 2))"},
        {"12 div -a * 3", "((12 div ( - a)) * 3)"},
        {"not a < b", "(( not a) < b)"},
        {"a ^ b ++ c default d `f` e", "(a ^ (b ++ (c default f(d e))))"},
        {"a ~+ b ~div c ~!= d", "((a ~+ (b ~div c)) ~!= d)"},
        {"¬a ∨ é≤b ∧ c∈d", "(( not a) \\/ ((é <= b) /\\ (c in d)))"},
        {"a[.., 1.., ..<n, i<..<j]", "a[( .. ) (1 .. ) ( ..< n) (i <..< j)]"},
        {"a = b :: domain :: f(1)", "(a = b::(domain f(1)))"},
        {"1 + let {int: a = 1, constraint b;} in a + b", "(1 + let (a + b))"},
        {"'=='(a, '-'(b))", "(a = ( - b))"},
        {"C^-1(x) + y^-1 + D⁻¹(z)", "((C'(x) + (y ^ -1)) + D'(z))"},
    };
    expect_trees(cases, COUNT_OF(cases));
}

Test(parser, literals_have_their_values) {
    static const Case cases[] = {
        {"{0x1F, 0o17, 007, -9223372036854775808}", "{31 15 7 -9223372036854775808}"},
        {"{1.5, 1e3, 2.5E-1, 0x1.8p1, 1..2}", "{1.5f 1000f 0.25f 3f (1 .. 2)}"},
        {"\"a\\t\\\"\\101\\x42\\\\\"", "'a\t\"AB\\'"},
        {"\"a\\(f(\"\\(b)\"))c\"", "(('a' ++ format(f(format(b)))) ++ 'c')"},
        {"(t.1.2, (a,), (b), (c: 1, 'd e': r.f))", "tuple(t.#1.#2 tuple(a) b record(c:1 d e:r.f))"},
        {"if a then b elseif c then d endif", "if a then b else if c then d"},
        {"f(1, y: 2,) /* note */ % more", "f(1 y:2)"},
    };
    expect_trees(cases, COUNT_OF(cases));
}

Test(parser, arrays_have_their_shapes) {
    static const Case cases[] = {
        {"[]", "0[]"},
        {"[1, -2, % two\n 3,]", "3#1#-2#3"},
        {"[1, 2 - 3, 4.5, 0x10]", "4[1 (2 - 3) 4.5f 16]"},
        {"[1, 9223372036854775807]", "2[1 9223372036854775807]"},
        {"[| 1, 2, | 3, 4 | |]", "2x2#1#2#3#4"},
        {"[| 1, 2 | 3, a |]", "2x2[1 2 3 a]"},
        {"[||]", "0x0[]"},
        {"[| |1,2|3,4|, |5,6|7,8| |]", "2x2x2[1 2 3 4 5 6 7 8]"},
        {"[3: a, b]", "2<3>[a b]"},
        {"[(1, 2): a, (1, 3): b]", "2<tuple(1 2) tuple(1 3)>[a b]"},
        {"[| A: B: | r: 1, 2 | s: 3, 4 |]", "2x2<r s>/A B/[1 2 3 4]"},
        {"[| r: 1 | s: 3 |]", "2x1<r s>[1 3]"},
    };
    expect_trees(cases, COUNT_OF(cases));
}

Test(parser, a_generator_call_is_a_call_on_a_comprehension) {
    static const Case cases[] = {
        {"sum(i, _ in S where p, k = i)(k)", "sum([k | i _ in S where p | k = i])"},
        {"sum([k | i, _ in S where p, k = i])", "sum([k | i _ in S where p | k = i])"},
        {"{i | i in 1..3}", "{i | i in (1 .. 3)}"},
        {"[i: 1 | i in S]", "[1 at i | i in S]"},
        {"bool2int(i in S)", "bool2int((i in S))"},
    };
    expect_trees(cases, COUNT_OF(cases));
}

Test(parser, every_kind_of_item_is_read) {
    static const struct {
        const char *text;
        ItemKind kind;
    } cases[] = {
        {"include \"a.mzn\"", ITEM_INCLUDE},
        {"array[i in S, _] of var opt set(2) of 1..i: x :: output = y", ITEM_DECLARATION},
        {"record(int: a) ++ R ++ record(list of T: b): r", ITEM_DECLARATION},
        {"any: x = 1", ITEM_DECLARATION},
        {"enum E = {A} ++ _(1..2) ++ F(G)", ITEM_ENUM},
        {"type Pair = tuple(int, var bool)", ITEM_ALIAS},
        {"constraint :: \"name\" (a) \\/ b", ITEM_CONSTRAINT},
        {"solve :: a :: b(c) maximize x", ITEM_SOLVE},
        {"output :: json_section(\"s\") [a]", ITEM_OUTPUT},
        {"function any $T: '+'(array[$$E] of any $T: a, int: b = 1, bool) = a", ITEM_FUNCTION},
        {"predicate p(int: _) ann: rest :: promise_total = true", ITEM_FUNCTION},
        {"var int: twice(var int: x) = 2 * x", ITEM_FUNCTION},
        {"annotation a", ITEM_FUNCTION},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        bool parsed = parse("", cases[i].text);
        cr_expect(parsed && items.count == 1 && items.items[0].kind == cases[i].kind, "%s",
                  cases[i].text);
    }
}

Test(parser, a_fault_is_named_and_placed) {
    static const Case cases[] = {
        {"int: a\n\nint: b;", "1:7: syntax error: expected ';', but found the keyword 'int'"},
        {"var 1..3: where;", "1:11: syntax error: expected a name, but found the keyword 'where'"},
        {"constrant x > 1;", "1:1: syntax error: 'constrant' is no keyword"},
        {"x = 1 < a < 3;", "1:11: syntax error: comparisons do not chain"},
        {"x = [1, 2;", "1:10: syntax error: expected ',' or ']', but found ';'"},
        {"x = [| 1, 2 |\n 3 |];",
         "2:2: syntax error: the number of columns is 1 here, but 2 before"},
        {"x = [4, 3: 5];", "1:5: syntax error: give an index to every element"},
        {"x = “a”;", "1:5: syntax error: unexpected curly quote (U+201C)"},
        {"x\xC2\xA0= 1;", "1:2: syntax error: unexpected non-breaking space"},
        {"x = −1;", "1:5: syntax error: unexpected typographic minus sign"},
        {"x = \"a;\n", "1:5: syntax error: this string has no closing quote"},
        {"x = \"\\q\";", "1:6: syntax error: unknown escape"},
        {"x = 9223372036854775808;", "1:5: syntax error: integer overflow"},
        {"x = sum(1, i in S)(i);", "1:9: syntax error: expected a generator"},
        {"x = f(a where b);", "1:15: syntax error: 'where' belongs to a generator"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_assert(!parse("", cases[i].text), "%s", cases[i].text);
        diagnostic_render(&shown, &sources, &diagnostics.items[0]);
        cr_expect(strstr(shown.items, cases[i].expected), "%s", shown.items);
    }
}

static bool parse_repeated(const char *piece, int count) {
    Text text = {0};
    for (int i = 0; i < count; i++) text_append(&text, piece);
    text_append(&text, "1");
    bool parsed = parse("x = ", text.items);
    VEC_FREE(&text);
    return parsed;
}

Test(parser, a_long_chain_is_read_but_endless_nesting_is_refused) {
    cr_expect(parse_repeated("a + ", 100000));
    static const char *const openers[] = {"(",     "[",  "[|", "-", "f(", "let {set of ",
                                          "\"\\(", "a.b"};
    for (size_t i = 0; i < COUNT_OF(openers); i++) {
        cr_expect(!parse_repeated(openers[i], 100000) &&
                      strstr(diagnostics.items[0].message, "nested too deeply"),
                  "%s", openers[i]);
    }
}

Test(parser, any_damage_to_a_model_gives_a_tree_or_one_error) {
    static const char model[] =
        "enum E = {A} ++ F(1..2); array[E, 1..2] of var 0..9: x = [| A: B: | r: 1, _ |];"
        "constraint forall(i, j in E where i < j)(let { any: t = (a: 'x y'.1) } in t.a ≤ 0x1p2);"
        "output [\"\\(if x[A, ..] `f` [| |1|2| |] then 1.5e3 endif)\\n\"]; /* end */";
    Random random = random_seeded(1);
    for (int round = 0; round < 5000; round++) {
        char damaged[sizeof model];
        memcpy(damaged, model, sizeof model);
        for (int edit = 0; edit < 3; edit++) {
            damaged[random_below(&random, sizeof model - 1)] =
                model[random_below(&random, sizeof model)];
        }
        bool parsed = parse("", damaged);
        cr_assert(diagnostics.count == (parsed ? 0 : 1), "%s", damaged);
        if (!parsed) diagnostic_render(&shown, &sources, &diagnostics.items[0]);
    }
}
