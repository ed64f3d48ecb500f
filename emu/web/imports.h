// Declares a function that the page's TypeScript supplies, in the import module "page".
#ifndef WORDMARK_WEB_IMPORTS_H
#define WORDMARK_WEB_IMPORTS_H

// The linter reads this folder as it would for the host, which has no such attributes.
#ifdef __wasm__
#define IMPORT(name) __attribute__((import_module("page"), import_name(name)))
#else
#define IMPORT(name)
#endif

#endif
