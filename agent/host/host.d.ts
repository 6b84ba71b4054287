declare const host: import('./realm.js').Host;
