#!/usr/bin/env node
import "../dist/bin/protoc-gen-piqits.js";
