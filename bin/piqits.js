#!/usr/bin/env node
import "../dist/bin/piqits.js";
