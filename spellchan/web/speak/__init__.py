"""The assistant's side of the page `speak/`. `page/src/speak/protocol.ts` has the same shapes."""
