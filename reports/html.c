#include "reports/html.h"

#include <stdbool.h>
#include <string.h>

// The page may load nothing and send nothing.
static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
    "style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<link rel=\"icon\" href=\"data:,\">\n";

// For an element's content or a quoted attribute.
static void append_escaped(Text *text, const char *string) {
    for (; *string; string++) {
        if (strchr("&<>\"'", *string)) {
            text_append_format(text, "&#%d;", *string);
        } else {
            text_append_character(text, *string);
        }
    }
}

// Spells the value so that it cannot end the script element that holds it. In JSON, '<' occurs only
// inside strings, and without it there is no "</script" and no "<!--".
static void append_json(Text *text, const char *json) {
    while (*json) {
        size_t plain = strcspn(json, "<");
        text_append_bytes(text, json, plain);
        json += plain;
        if (*json == '\0') break;
        text_append(text, "\\u003c");
        json++;
    }
}

// Appends each asset whose name is the page's, then the joint, then anything, then the ending.
static void append_assets(Text *text, const char *page, char joint, const char *ending) {
    size_t length = strlen(page);
    for (const HtmlAsset *asset = html_assets(); asset->name; asset++) {
        bool belongs = strncmp(asset->name, page, length) == 0 && asset->name[length] == joint;
        if (belongs && strcmp(strrchr(asset->name, '.'), ending) == 0) {
            text_append(text, asset->text);
        }
    }
}

void html_append_page(Text *text, const HtmlPage *page) {
    text_append(text, head);
    text_append(text, "<title>");
    append_escaped(text, page->title);
    text_append(text, "</title>\n<style>\n");
    append_assets(text, "page", '.', ".css");
    append_assets(text, page->name, '.', ".css");
    text_append(text, "</style>\n</head>\n<body>\n");
    append_assets(text, page->name, '.', ".html");
    text_append(text, "<script id=\"page-data\" type=\"application/json\">");
    append_json(text, page->json);
    text_append(text, "</script>\n<script>\n");
    append_assets(text, "page", '.', ".js");
    append_assets(text, page->name, '_', ".js");
    append_assets(text, page->name, '.', ".js");
    text_append(text, "</script>\n</body>\n</html>\n");
}
